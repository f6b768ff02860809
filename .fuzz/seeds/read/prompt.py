 >>> a = np.array([[1, 2],
... [3, 4]], dtype=float32)
>>> print(a)
