"""Changes to a station that would bring every location within its MPE limit."""
