 MatrixXf m(2, 2);
m << 1.5f, 2,
3, 4;
