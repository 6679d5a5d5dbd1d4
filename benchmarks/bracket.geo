// An angle of 100 x 60 x 80 mm with legs 20 mm thick and a hole through each.
SetFactory("OpenCASCADE");
DefineConstant[size = 2.0];
Box(1) = {0, 0, 0, 100, 60, 80};
Box(2) = {20, -1, 20, 90, 62, 70};
Cylinder(3) = {70, 30, -5, 0, 0, 30, 12};
Cylinder(4) = {-5, 30, 55, 30, 0, 0, 10};
BooleanDifference(5) = {Volume{1}; Delete;}{Volume{2:4}; Delete;};
Physical Volume("BRACKET") = {5};
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.Algorithm3D = 10;
