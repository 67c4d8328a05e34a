// Prints what Open CASCADE makes of a STEP file: whether it is valid, its numbers of solids and faces, and its volume.
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <XSControl_WorkSession.hxx>
#include <cstdio>

int main(int count, char** arguments) {
  STEPControl_Reader reader;
  if (count != 2 || reader.ReadFile(arguments[1]) != IFSelect_RetDone || reader.TransferRoots() == 0) return 1;
  TopoDS_Shape shape = reader.OneShape();
  bool valid = reader.WS()->ModelCheckList().IsEmpty(false) && BRepCheck_Analyzer(shape).IsValid();
  int solids = 0;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) solids++;
  int faces = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) faces++;
  GProp_GProps measures;
  BRepGProp::VolumeProperties(shape, measures, true);
  std::printf("%d %d %d %.15g\n", valid, solids, faces, measures.Mass());
}
