"""What a widget really draws."""

import numpy as np
from PySide6.QtGui import QColor, QImage


def pixels(source):
    image = source if isinstance(source, QImage) else source.grab().toImage()
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3]


def count_of(colour, source):
    channels = zip(np.moveaxis(pixels(source), 2, 0), QColor(colour).getRgb(), strict=False)
    red, green, blue = (np.abs(seen.astype(np.int16) - wanted) < 12 for seen, wanted in channels)
    return int((red & green & blue).sum())
