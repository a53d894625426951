"""The built-in templates. This file makes the folder install as `rfreport.templates`."""
