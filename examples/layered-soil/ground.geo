// A section 60 m wide: sand down to a sloping boundary, then clay to 16 m below the surface at y = 0.
// ground.msh comes from:  gmsh -2 ground.geo -o ground.msh
Point(1) = {0, 0, 0};
Point(2) = {60, 0, 0};
Point(3) = {60, -6, 0};
Point(4) = {0, -4, 0};
Point(5) = {60, -16, 0};
Point(6) = {0, -16, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Line(5) = {3, 5};
Line(6) = {5, 6};
Line(7) = {6, 4};
Curve Loop(1) = {-4, -3, -2, -1};
Curve Loop(2) = {3, -7, -6, -5};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Transfinite Curve{1, 3, 6} = 61;
Transfinite Curve{2, 4} = 17;
Transfinite Curve{5, 7} = 25;
Transfinite Surface{1, 2};
Recombine Surface{1, 2};
Physical Surface("sand") = {1};
Physical Surface("clay") = {2};
