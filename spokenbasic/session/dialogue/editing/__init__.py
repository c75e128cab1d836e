"""The program being written, the commands that change it, and what they tell about mishearings."""
