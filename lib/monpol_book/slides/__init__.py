"""The lecturer's slides, which are written in `book/slides` and draw on the pages."""
