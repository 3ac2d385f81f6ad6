"""A virtual board: Debian 12 under QEMU. Run as root with `make board`; docs/development.md says what it needs."""
