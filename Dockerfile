FROM python:3.12-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fontconfig fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir /source && rm -rf /source

RUN useradd --create-home metacenter && install -d -o metacenter /data
USER metacenter
ENV METACENTER_DATA=/data
EXPOSE 8000
CMD ["waitress-serve", "--port=8000", "--threads=8", "reviews.conf.wsgi:application"]
