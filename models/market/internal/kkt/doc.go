// Package kkt solves and diagonalises the KKT matrix A, which is ρ bordered by the two constraints R and Π.
//
// With an orthonormal basis q₀, q₁ of their plane ([Constraints]), the eigenvalues of ρ and the components of q₀ and q₁
// on their eigenvectors ([Level]) determine the optimum ([NewOptimum]), the spectrum of A ([Bordered])
// and that of ρ within the constraints ([WithinConstraints]). None of them needs a matrix, so data and models share them.
package kkt
