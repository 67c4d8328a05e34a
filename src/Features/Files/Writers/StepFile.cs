using FeatureHistory.Features.TrueShapes;

namespace FeatureHistory.Features.Files.Writers;

/// <summary>STEP AP214: one product, whose shape is a boundary representation in millimetres.</summary>
internal static class StepFile
{
    private const double FacetAccuracy = 1e-7;

    public static string Write(Export export)
    {
        var data = new StepData();
        var name = StepData.Text(export.Name);
        var definition = Product(data, name);
        var skin = export.IsFaceted ? null : new FacetedSkin(export.Part, export.ReadSkin);
        var shape = skin is null ? null : new TrueShape(skin);
        export.WarnOfFacets(shape?.Shortfalls ?? []);
        var context = Context(data, shape?.Solids.Count > 0 ? Accuracy.Length : FacetAccuracy);
        var origin = data.Add($"AXIS2_PLACEMENT_3D('',{data.Add("CARTESIAN_POINT", default)},$,$)");
        var labels = new StepLabels(data, export, skin);
        var shapes = new StepShapes(data, labels, skin?.Skin ?? export.ReadSkin().Separated());
        var solids = shape is null
            ? shapes.Solids()
            :
            [
                .. shape.Solids.Select(new StepFaces(data, labels).Solid),
                .. shape.FlatSolids.Select(facets => shapes.Solid(facets.Select(facet => facet.Face))),
            ];
        var sheets = shapes.Sheets();
        var type = solids.Count > 0 ? "ADVANCED_BREP_SHAPE_REPRESENTATION" : "SHAPE_REPRESENTATION";
        var main = data.Add($"{type}({name},{StepData.List([origin, .. solids])},{context})");
        data.Add($"SHAPE_DEFINITION_REPRESENTATION({definition},{main})");
        if (sheets.Count > 0)
        {
            var model = data.Add($"SHELL_BASED_SURFACE_MODEL('',{StepData.List(sheets)})");
            var surfaces = data.Add($"MANIFOLD_SURFACE_SHAPE_REPRESENTATION({name},({origin},{model}),{context})");
            data.Add($"SHAPE_REPRESENTATION_RELATIONSHIP('','',{main},{surfaces})");
        }

        labels.Finish(context);
        return $$"""
            ISO-10303-21;
            HEADER;
            FILE_DESCRIPTION(('Digest {{export.Part.Model.Digest}}',
              {{StepData.Text(export.Pedigree)}}),'2;1');
            FILE_NAME({{name}},'{{DateTime.UtcNow:s}}Z',(''),(''),'Feature History','Feature History','');
            FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
            ENDSEC;
            DATA;
            {{data}}ENDSEC;
            END-ISO-10303-21;

            """;
    }

    // Returns its PRODUCT_DEFINITION_SHAPE.
    private static string Product(StepData data, string name)
    {
        var application = data.Add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        data.Add($"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})");
        var product = data.Add(
            $"PRODUCT({name},{name},'',({data.Add($"PRODUCT_CONTEXT('',{application},'mechanical')")}))"
        );
        data.Add($"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))");
        var version = data.Add($"PRODUCT_DEFINITION_FORMATION('','',{product})");
        var stage = data.Add($"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')");
        return data.Add(
            $"PRODUCT_DEFINITION_SHAPE('','',{data.Add($"PRODUCT_DEFINITION('design','',{version},{stage})")})"
        );
    }

    private static string Context(StepData data, double length)
    {
        string[] units =
        [
            data.Add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            data.Add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            data.Add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ];
        var measure = $"LENGTH_MEASURE({StepData.Real(length)})";
        var accuracy = data.Add($"UNCERTAINTY_MEASURE_WITH_UNIT({measure},{units[0]},'distance_accuracy_value','')");
        return data.Add(
            $"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\n"
                + $"  GLOBAL_UNIT_ASSIGNED_CONTEXT({StepData.List(units)}) REPRESENTATION_CONTEXT('',''))"
        );
    }
}
