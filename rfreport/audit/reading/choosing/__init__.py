"""Stage 3: candidates to inputs. One is written only if it is named, or borne out."""
