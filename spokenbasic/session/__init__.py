"""A conversation with BASIC: turns, the policy at work, running, recording and replay."""
