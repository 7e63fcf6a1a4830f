"""A made-up paper: in an SIR epidemic the poor lose their pay while they are ill."""
