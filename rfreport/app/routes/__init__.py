"""The HTTP routes, with a blueprint for each page or group of actions."""
