"""What users download: tables, reports and the record archive."""
