"""What the honest trial and the slip trial share: judging a file with two releases, and keeping what is slow."""
