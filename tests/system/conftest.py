"""The guest's checks need root and minutes, so they run only when they are named."""

collect_ignore = ["test_guest.py"]
