"""One antenna alone: its aperture, regions, beam and pointing, and checks of its inputs."""
