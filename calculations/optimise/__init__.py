"""The search for the best shelter, and any calculation against one of its inputs."""
