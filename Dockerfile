ARG RUST_IMAGE=rust:1.95-slim-bookworm
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${RUST_IMAGE} AS build
WORKDIR /src
COPY . .
# Dropping target/ keeps the layer small.
RUN CARGO_PROFILE_RELEASE_STRIP=true cargo build --release --locked --bin fadelab \
 && mv target/release/fadelab /src/fadelab && rm -r target

FROM ${RUNTIME_IMAGE}
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /src/fadelab /usr/local/bin/
RUN install -d -o 65532 -g 65532 /data
WORKDIR /data
USER 65532:65532
EXPOSE 50051
ENTRYPOINT ["fadelab"]
CMD ["--help"]
