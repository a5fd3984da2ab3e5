VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= $(shell go env GOOS)/$(shell go env GOARCH)
DIST      ?= dist

BUILD = CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X example.com/pipeline/internal/version.release=$(VERSION)'

.PHONY: build test dist image clean

# build: bin/pipeline, static
build:
	$(BUILD) -o bin/ ./cmd/pipeline

test:
	go test ./...

# dist: an archive for each of PLATFORMS, such as "linux/amd64 darwin/arm64", and their checksums
dist:
	set -e; for platform in $(PLATFORMS); do \
	  os=$${platform%/*} arch=$${platform#*/}; name=pipeline-$(VERSION)-$$os-$$arch; \
	  mkdir -p "$(DIST)/$$name"; \
	  GOOS=$$os GOARCH=$$arch $(BUILD) -o "$(DIST)/$$name/" ./cmd/pipeline; \
	  cp -R $(wildcard README.md LICENSE docs) "$(DIST)/$$name"; \
	  tar -C "$(DIST)" -czf "$(DIST)/$$name.tar.gz" "$$name"; \
	  rm -r "$(DIST)/$$name"; \
	done
	cd "$(DIST)" && $(if $(shell command -v sha256sum),sha256sum,shasum -a 256) *.tar.gz > SHA256SUMS

image:
	docker build --build-arg VERSION=$(VERSION) -t pipeline .

clean:
	rm -rf bin dist
