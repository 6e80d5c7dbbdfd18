"""The site's pages, by topic."""
