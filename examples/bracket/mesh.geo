// A shelf bracket in millimetres: a wall plate with two bolt holes, an arm and a rib.
// mesh.inp is the output of "gmsh -3 mesh.geo -o mesh.inp", with node sets added by their coordinates.
SetFactory("OpenCASCADE");
Box(1) = {0, -30, 0, 10, 60, 90};
Box(2) = {0, -30, 80, 120, 60, 10};
Point(101) = {10, -4, 20};
Point(102) = {95, -4, 80};
Point(103) = {10, -4, 80};
Line(101) = {101, 102};
Line(102) = {102, 103};
Line(103) = {103, 101};
Curve Loop(101) = {101, 102, 103};
Plane Surface(101) = {101};
rib[] = Extrude {0, 8, 0} {Surface{101};};
Cylinder(11) = {-1, -18, 60, 12, 0, 0, 5};
Cylinder(12) = {-1, 18, 60, 12, 0, 0, 5};
BooleanUnion(20) = {Volume{1}; Delete;}{Volume{2, rib[1]}; Delete;};
BooleanDifference(21) = {Volume{20}; Delete;}{Volume{11, 12}; Delete;};

Physical Volume("BRACKET") = {21};
DefineConstant[size = 7];
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 2;
