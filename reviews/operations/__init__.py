"""Running the site: health checks, metrics, backups, and verifying what is stored."""
