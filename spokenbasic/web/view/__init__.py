"""What the page shows, kept here so that it outlasts a reload. The page only draws what it is sent."""
