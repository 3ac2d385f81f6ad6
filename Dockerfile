# Every dependency has a wheel for amd64 and arm64, so nothing is compiled. docs/operations.md says how to run it.
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY pyproject.toml README.md LICENSE ./
COPY edge edge
RUN python -m venv /opt/breathd && /opt/breathd/bin/pip install --no-cache-dir '.[i2c,dynamixel]'

FROM python:3.11-slim-bookworm
RUN useradd --system --uid 990 --groups dialout,video --create-home --home-dir /var/lib/breathd breathd
COPY --from=build /opt/breathd /opt/breathd
ENV PATH=/opt/breathd/bin:$PATH
ENV STATE_DIRECTORY=/var/lib/breathd
USER 990
HEALTHCHECK --interval=60s --timeout=20s --start-period=20s \
    CMD ["breathd", "watch", "--config", "/etc/breathd/breathd.toml", "--seconds", "3"]
ENTRYPOINT ["breathd"]
CMD ["run", "--config", "/etc/breathd/breathd.toml"]
