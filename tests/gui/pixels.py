"""What a widget really draws."""

import numpy as np
from PySide6.QtGui import QColor, QImage


def pixels(source):
    image = source if isinstance(source, QImage) else source.grab().toImage()
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3]


def count_of(colour, source):
    wanted = np.array(QColor(colour).getRgb()[:3])
    return int((np.abs(pixels(source) - wanted).max(axis=2) < 12).sum())
