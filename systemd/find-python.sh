#!/usr/bin/env bash
# Prints the first of the given Pythons that can run the service. With none, says why not for each, and fails.
set -euo pipefail
reasons=()
for name in "$@"; do
    python=$(command -v -- "$name") || continue
    python=$(realpath "$python")
    case $python in
    /home/* | /root/* | /run/user/*)
        reasons+=("$python is in a home folder, which the service cannot see")
        continue
        ;;
    esac
    # Ubuntu 22.04's own python3.11 is a release candidate.
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11, 0, "final"))' 2>/dev/null; then
        echo "$python"
        exit
    fi
    reasons+=("$python is $("$python" --version 2>&1 | head -n 1 || true)")
done
{
    echo "breathd needs a released Python 3.11 or later, beside the system's own."
    printf '  %s\n' "${reasons[@]:-there is no such program: $*}"
    echo "Install one (docs/operations.md, \"Ubuntu 22.04\"), and run: sudo systemd/install.sh --python PATH"
} >&2
exit 2
