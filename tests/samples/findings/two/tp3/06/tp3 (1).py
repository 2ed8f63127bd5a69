import numpy as np
import matplotlib.pyplot as plt

def f(X):
	return X[0]**2+1.5*X[1]**2-5*np.sin(2*X[0]+X[1])+5*np.sin(X[0]-X[1])
def fp(X):
	return np.array([2*X[0]-10*np.cos(2*X[0]+X[1])+5*np.cos(X[0]-X[1]),3*X[1]-5*np.cos(2*X[0]+X[1])-5*np.cos(X[0]-X[1])])

def gradient(f,fp,X,alpha,eps,nmax):
	X=np.array(X,float)
	n=0
	while n<nmax:
		Y=X-alpha*fp(X)
		plt.plot([X[0],Y[0]],[X[1],Y[1]],'r-',lw=0.7)   # on trace au fur et a mesure
		d=np.linalg.norm(Y-X)
		X=Y
		n+=1
		if d<=eps:
			return X,n,True
	return X,n,False

g=np.meshgrid(np.linspace(-4,4,40),np.linspace(-4,4,40))
plt.contour(g[0],g[1],f(g),20)
print(gradient(f,fp,[0,0],0.2,1e-6,40))
print(gradient(f,fp,[-2,2],0.3,1e-6,40))
plt.xlabel('x')
plt.ylabel('y')
plt.show()
# ca ne converge jamais, on ne comprend pas pourquoi (erreur dans le gradient ??)
# je pense qu'il faut alpha < 0,005 pour que ca converge, au dessus ca diverge
