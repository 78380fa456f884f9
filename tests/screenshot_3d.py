"""Retakes the manual's 3D picture. It needs OpenGL: `xvfb-run python -m tests.screenshot_3d`."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication

from tests.picture_3d import routed_picture
from topsides_gui._files.examples import load_example
from topsides_gui._gui.view3d.camera import Direction
from topsides_gui._gui.view3d.scene import Options

IMAGE = Path(__file__).parent.parent / "docs" / "images" / "module-3d.png"


def main():
    application = QApplication([])
    application.setFont(QFont("DejaVu Sans", 9))
    picture = routed_picture(
        load_example("fpso"),
        "HPC",
        QSize(880, 580),
        direction=Direction(-52, 22),
        options=Options(service=False),
    )
    picture.save(str(IMAGE))


if __name__ == "__main__":
    main()
