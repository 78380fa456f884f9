"""Handing a project on: as a workbook, a CAD drawing, a picture or a report."""
