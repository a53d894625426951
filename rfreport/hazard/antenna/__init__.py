"""The model of one antenna: its aperture, power, field and pointing, and checks of its inputs."""
