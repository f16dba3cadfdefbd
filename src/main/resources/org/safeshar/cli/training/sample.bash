#!/usr/bin/env bash
# A sample for the training run: what installers in bash commonly do.
set -euo pipefail
shopt -s nullglob

readonly prefix="${PREFIX:-/opt/demo}"
declare -A systems=([x86_64]=amd64 [aarch64]=arm64)
tools=(tar xz base64)

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

while getopts 'h' option; do
  case $option in h) exit 0 ;; *) fail usage ;; esac
done
for tool in "${tools[@]}"; do
  command -v "$tool" &>/dev/null || fail "$tool is missing"
done
machine=$(uname -m | tr '[:upper:]' '[:lower:]')
[[ $(id -u) -eq 0 && $machine =~ ^[a-z0-9_]+$ ]] || echo "not root on ${machine^^}"
read -r system _ <<<"${systems[$machine]:-other} linux"
for ((i = 0; i < ${#tools[@]}; i++)); do echo "${tools[i]/z/Z}: $((i + 1))"; done | sort

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
base64 -d >"$work/demo.tar.xz" <<'PAYLOAD'
/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/ARxdABcLvBx9AZXAHUo+eRXCzCajYxK24uQADs/F
30x7sGrklm4CgWd/aBuLOsbxUMmX6kdRMAiGHp3ZbdXNHraOJmS8tpgyyB1fsDhKSDRq4w19jZ0t
djQ/7S0458hMfCUnV+mqSbTw+x0Mc5q9asWU8K56hH6lrO0T9j+IM+w3wtCqrOJ7S5/zBtkCyexS
OmSESACxL97lBTkGGo3SI5W+KisYwSOpEAnp5ZMGHHj7NzvovZ+/tggzlZvCJ8Dw2o5LlbevDliU
KoDcY5s4UYY8DS6X6IrazNKGmk3fn8XldOj0qQhtbNc6xfDoIeM1lQ6J04UPBwHzgsrbW0JXc0mw
ij8lsKtgbII6DJYKW8S+yXWLL8HYiu2XdipibhwAAJDQGwHuRRJhAAG4AoBQAAAujunOscRn+wIA
AAAABFla
PAYLOAD
mkdir -p "$prefix"/{bin,share}
tar -xJf "$work/demo.tar.xz" -C "$prefix"
while IFS= read -r file; do chmod 755 "$file"; done < <(find "$prefix/bin" -type f)
ln -sf "$prefix/bin/demo" /usr/local/bin/demo
echo "export PATH=\$PATH:$prefix/bin # $system" >>"$HOME/.profile"
