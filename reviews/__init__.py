"""The web application. It stores, authorizes and presents, and leaves naval architecture to `stability`."""
