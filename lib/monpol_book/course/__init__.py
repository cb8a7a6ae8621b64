"""The course: its syllabus, the weekly handouts, and marking."""
