FROM python:3.11-slim-bookworm AS build

WORKDIR /source
RUN python -m venv /opt/mu-budgets
COPY requirements.txt .
RUN /opt/mu-budgets/bin/pip install --no-cache-dir --requirement requirements.txt
COPY . .
RUN /opt/mu-budgets/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm

# Debian drops a version from its archive once a fix replaces it, so none is pinned.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 1000 mu \
    && install --directory --owner mu --mode 700 /data
COPY --from=build /opt/mu-budgets /opt/mu-budgets

USER 1000
ENV PATH=/opt/mu-budgets/bin:$PATH MU_DATA_DIR=/data PYTHONUNBUFFERED=1
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s --timeout=10s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["mu-budgets", "serve", "--host", "0.0.0.0"]
