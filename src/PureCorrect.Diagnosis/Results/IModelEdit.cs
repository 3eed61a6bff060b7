using PureCorrect.Model;

namespace PureCorrect.Diagnosis;

/// <summary>An edited model that is built only if it is asked for.</summary>
internal interface IModelEdit
{
    LinearModel ToModel();
}
