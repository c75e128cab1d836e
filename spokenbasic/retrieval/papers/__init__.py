"""The methods of Iwata and others and of Ohno and Akiba, kept for comparison with the default one.

`continuous_dp`, `lines` and `sorted_index` run on a `transcript` written in some scheme of `units`, with one
of the `distances`.
"""
