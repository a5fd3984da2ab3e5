version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign
  settings:
    depguard: # the import table of docs/architecture.md; a test may import more
      rules:
        graph:
          list-mode: lax
          files: ['${base-path}/graph/**', '!$test']
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
        loaders:
          list-mode: lax
          files: ['${base-path}/loaders/**', '!$test']
          allow: [example.com/pipeline/graph, example.com/pipeline/loaders/internal, example.com/pipeline/internal/arrowguard]
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
        solve:
          list-mode: lax
          files: ['${base-path}/solve/**', '!$test']
          allow: [example.com/pipeline/graph, example.com/pipeline/solve/internal]
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
        certificate:
          list-mode: lax
          files: ['${base-path}/certificate/**', '!$test']
          allow: [example.com/pipeline/graph]
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
        sinks:
          list-mode: lax
          files: ['${base-path}/sinks/**', '!$test']
          allow: [example.com/pipeline/graph, example.com/pipeline/sinks, example.com/pipeline/internal/arrowguard]
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
        pipeline:
          list-mode: lax
          files: ['${base-path}/pipeline/*.go', '${base-path}/pipeline/internal/**', '!$test']
          allow: [example.com/pipeline/graph, example.com/pipeline/loaders, example.com/pipeline/solve, example.com/pipeline/certificate, example.com/pipeline/sinks, example.com/pipeline/internal, example.com/pipeline/pipeline/internal]
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
        internal:
          list-mode: lax
          files: ['${base-path}/internal/**', '!$test']
          allow: [example.com/pipeline/internal]
          deny: [{pkg: example.com/pipeline, desc: see the table in docs/architecture.md}]
    errcheck:
      # Closing what was only read cannot lose data.
      exclude-functions:
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - (*example.com/pipeline/internal/storage.Reader).Close
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: blank-imports
        - name: context-as-argument
        - name: error-naming
        - name: error-return
        - name: exported
        - name: package-comments
        - name: receiver-naming
        - name: unreachable-code
        - name: unused-parameter
        - name: var-naming
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
