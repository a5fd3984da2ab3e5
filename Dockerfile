ARG GO_IMAGE=docker.io/library/golang:1.26

FROM ${GO_IMAGE} AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=devel
RUN CGO_ENABLED=0 go build -trimpath -o /image/usr/local/bin/pipeline \
      -ldflags "-s -w -X example.com/pipeline/internal/version.release=${VERSION}" ./cmd/pipeline \
 && /image/usr/local/bin/pipeline init /home/work \
 && mkdir -p /home/work/out /image/tmp /image/etc \
 && chmod 1777 /image/tmp /home/work/out \
 && echo 'pipeline:x:65532:65532::/work:' > /image/etc/passwd \
 && echo 'pipeline:x:65532:' > /image/etc/group

FROM scratch
COPY --from=build /image/ /
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build --chown=65532:65532 /home/work/ /work/
ENV PATH=/usr/local/bin HOME=/work
USER 65532:65532
WORKDIR /work
ENTRYPOINT ["pipeline"]
CMD ["run", "jobs/ppi.yaml"]
