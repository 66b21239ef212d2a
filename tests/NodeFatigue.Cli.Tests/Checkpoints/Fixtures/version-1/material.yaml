version: 1
name: test steel
youngs_modulus: 200000
poissons_ratio: 0.3
yield_strength: 400
ultimate_strength: 500
stress_life: {points: [[10, 1000], [1e6, 100]], knee: {cycles: 1e7, below: haibach}, scatter: 0.2}
