#!/usr/bin/env bash
# Builds stand-ins for the base images, from Debian's packages and this machine's toolchain.
#
#   build.sh                  fadelab-stand-in-debian and -postgres, unless the engine has them
#   build.sh rust             also -rust, with this machine's toolchain and crates
#   build.sh prebuilt FILE    also -prebuilt, whose cargo hands over FILE and compiles nothing
set -euo pipefail
here=$(realpath "$(dirname "$0")")
scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
root=$scratch/root

exists() { docker image inspect "fadelab-stand-in-$1" >/dev/null 2>&1; }

# Arguments after the name go to `docker import`.
import() {
  tar -C "$root" --exclude='./var/cache/apt/*' --exclude='./var/lib/apt/lists/*' -c . |
    docker import "${@:2}" - "fadelab-stand-in-$1" >/dev/null
}

unpack_debian() {
  local container
  container=$(docker create fadelab-stand-in-debian true)
  rm -rf --one-file-system "$root" && mkdir "$root"
  docker export "$container" | tar -C "$root" -x
  docker rm "$container" >/dev/null
}

# This machine's apt works out what the root lacks, and fetches it. Unpacking is enough.
add_packages() {
  mkdir -p "$scratch/debs/partial"
  apt-get -qq install --download-only --no-install-recommends -o APT::Sandbox::User=root \
    -o Dir::State::status="$root/var/lib/dpkg/status" -o Dir::Cache="$scratch" \
    -o Dir::Cache::archives="$scratch/debs" "$@" >/dev/null
  for deb in "$scratch"/debs/*.deb; do
    dpkg-deb --fsys-tarfile "$deb" | tar -C "$root" -x --keep-directory-symlink
    rm "$deb"
  done
}

add_authorities() { install -D -m 644 /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/certs/ca-certificates.crt"; }

if ! exists debian || ! exists postgres; then
  "$here/../../scripts/install" debootstrap
  apt-get -qq update || true
  # This machine's release, whose C library can run this machine's binaries.
  release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  debootstrap --variant=minbase "$release" "$root" >"$scratch/log" || { cat "$scratch/log" && exit 1; }
  import debian --change 'ENV PATH=/usr/local/bin:/usr/sbin:/usr/bin'

  add_packages postgresql
  chroot "$root" useradd --system postgres
  chroot "$root" install -d -o postgres /var/lib/postgresql{,/data} /run/postgresql
  install "$here/postgres.sh" "$root/usr/local/bin/entrypoint"
  programs=$(cd "$root" && echo usr/lib/postgresql/*/bin)
  # The data folder is that of postgres:18, which docker-compose.yml must move onto its volume.
  import postgres --change "ENV PATH=/$programs:/usr/local/bin:/usr/bin" --change 'USER postgres' \
    --change 'ENV PGDATA=/var/lib/postgresql/18/docker' \
    --change 'ENTRYPOINT ["entrypoint"]'
fi

case ${1:-} in
  rust)
    unpack_debian
    add_packages gcc libc6-dev
    add_authorities
    ln -s gcc "$root/usr/bin/cc"
    cp -a "$(rustc --print sysroot)"/{bin,lib} "$root/usr/local"
    cargo fetch --locked --quiet --manifest-path "$here/../../Cargo.toml"
    mkdir -p "$root/usr/local/cargo/registry"
    cp -a "${CARGO_HOME:-$HOME/.cargo}"/registry/{cache,index} "$root/usr/local/cargo/registry"
    import rust --change 'ENV PATH=/usr/local/bin:/usr/bin CARGO_HOME=/usr/local/cargo CARGO_NET_OFFLINE=true'
    ;;
  prebuilt)
    rm -rf --one-file-system "$root"
    add_authorities
    install -D "$2" "$root/fadelab"
    printf '#!/bin/sh\ninstall -D /fadelab target/release/fadelab\n' >"$scratch/cargo"
    install -D "$scratch/cargo" "$root/usr/local/bin/cargo"
    printf 'FROM fadelab-stand-in-debian\nCOPY root /\n' >"$scratch/Dockerfile"
    docker build --quiet --tag fadelab-stand-in-prebuilt "$scratch" >/dev/null
    ;;
esac
