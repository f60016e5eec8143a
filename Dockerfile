FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
        fontconfig fonts-noto-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --home-dir /tmp skyddsrum

COPY requirements/run.txt /source/requirements/run.txt
RUN pip install --no-cache-dir --require-hashes --no-deps -r /source/requirements/run.txt
# The IFC export is an extra of about 200 MB: --build-arg SKYDDSRUM_IFC=yes, or that line in .env.
ARG SKYDDSRUM_IFC=no
COPY requirements/ifc.txt /source/requirements/ifc.txt
RUN [ "$SKYDDSRUM_IFC" != yes ] \
    || pip install --no-cache-dir --require-hashes --no-deps -r /source/requirements/ifc.txt
COPY . /source
RUN pip install --no-cache-dir --no-deps /source

# The record is in PostgreSQL and the keys are in the environment, so nothing here is kept.
ENV SKYDDSRUM_DATA=/tmp/skyddsrum SKYDDSRUM_BIND=0.0.0.0:8000 PYTHONUNBUFFERED=1
USER 10001
EXPOSE 8000
CMD ["gunicorn", "--config", "python:config.web_server"]
