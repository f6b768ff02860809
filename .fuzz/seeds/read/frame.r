 > structure(list(a = 1:2,
+ b = c(3, 4)), class = "data.frame")
