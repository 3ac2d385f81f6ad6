"""Makes the weights of `breathd.vision.judge`."""
