"""The recorded and synthetic speech that the recipes share."""
