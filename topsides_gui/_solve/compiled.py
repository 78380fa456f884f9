from topsides_gui._jit import inlined, lean_kernel

__all__ = ["inlined", "lean_kernel"]
