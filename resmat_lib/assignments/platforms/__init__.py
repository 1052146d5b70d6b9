"""What Moodle, Canvas and nbgrader write and read."""
