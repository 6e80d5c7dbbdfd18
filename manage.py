#!/usr/bin/env python3
from reviews.conf.manage import main

if __name__ == "__main__":
    main()
