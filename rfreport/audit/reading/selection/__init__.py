"""Stage 3: select the inputs. A value must be clearly named, or confirmed by other figures."""
