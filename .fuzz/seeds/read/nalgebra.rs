 let m: T = DMatrix::<f64>::from_vec(2, 2, vec![1f64, 2, 3, 4]).unwrap();
