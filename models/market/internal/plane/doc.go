// Package plane sees a covariance from the plane of the two constraints, R and Π.
//
// With an orthonormal basis q₀, q₁ of that plane ([Constraints]), the eigenvalues of ρ and the components of q₀ and q₁
// on their eigenvectors ([Level]) settle the optimum ([NewOptimum]), the spectrum of the bordered matrix A ([Bordered])
// and that of ρ within the constraints ([WithinConstraints]). None of them needs a matrix, so data and models share them.
package plane
