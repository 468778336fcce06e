//! `+=` and its kin, each in terms of the plain operator.

use std::ops::{AddAssign, DivAssign, MulAssign, SubAssign};

use super::{Fixed, Point, Vec3};

macro_rules! assign_operators {
    ($Type:ident) => {
        assign_operators!($Type + $Type, AddAssign add_assign);
        assign_operators!($Type - $Type, SubAssign sub_assign);
        assign_operators!($Type * Fixed, MulAssign mul_assign);
        assign_operators!($Type / Fixed, DivAssign div_assign);
    };
    ($Type:ident $op:tt $Operand:ident, $Assign:ident $assign:ident) => {
        impl<T: Into<$Operand>> $Assign<T> for $Type {
            #[inline]
            fn $assign(&mut self, operand: T) {
                *self = *self $op operand;
            }
        }
    };
}

assign_operators!(Fixed);
assign_operators!(Point);
assign_operators!(Vec3);
