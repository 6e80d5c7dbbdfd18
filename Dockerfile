FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fontconfig fonts-dejavu-core \
        libgl1 libx11-6 libexpat1 \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir '/source[cad]' && rm -rf /source

RUN useradd --create-home --uid 1000 metacenter && install -d -o metacenter /data /data/files /data/keys /data/mail
USER metacenter
# The package's own folder is read-only to this user, so the compiled hull engine is kept in its home.
ENV METACENTER_DATA=/data METACENTER_PRODUCTION=1 NUMBA_CACHE_DIR=/home/metacenter/.numba
EXPOSE 8000
CMD ["gunicorn", "--bind=0.0.0.0:8000", "--threads=4", "reviews.conf.wsgi"]
